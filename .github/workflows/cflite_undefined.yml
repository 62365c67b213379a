name: Fuzz with the undefined sanitizer
on:
  pull_request:
  schedule:
    - cron: '23 3 * * *'
  workflow_dispatch:
permissions: read-all
jobs:
  fuzz:
    uses: ./.github/workflows/cflite_run.yml
    with:
      sanitizer: undefined
