name: Speed
on:
  push:
    branches: [main]
  workflow_dispatch:
    inputs:
      accept:
        description: What got worse is meant, and is the new standard
        type: boolean
permissions:
  contents: read
concurrency: speed
jobs:
  track:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/cache/restore@v4
        with:
          path: speed.jsonl
          key: speed-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: speed-
      - run: tools/dev bench --history speed.jsonl ${{ inputs.accept && '--accept' || '' }}
      - if: ${{ !cancelled() }}
        run: build/bin/burdiff bench --history speed.jsonl --html speed.html ${{ inputs.accept && '--accept' || '' }}
      - if: ${{ !cancelled() }}
        uses: actions/cache/save@v4
        with:
          path: speed.jsonl
          key: speed-${{ github.run_id }}-${{ github.run_attempt }}
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v4
        with:
          name: speed
          path: speed.*
