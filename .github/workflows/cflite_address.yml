name: Fuzz with the address sanitizer
on:
  pull_request:
  schedule:
    - cron: '23 1 * * *'
  workflow_dispatch:
permissions: read-all
jobs:
  fuzz:
    uses: ./.github/workflows/cflite_run.yml
    with:
      sanitizer: address
