# Keeps man/ fresh with the action itself, as the main branch has it.
name: Man pages
on:
  pull_request:
  schedule:
    - cron: "17 4 * * 1"
  workflow_dispatch:
permissions:
  contents: write
  pull-requests: write
concurrency:
  group: man-pages-${{ github.ref }}
jobs:
  man-pages:
    runs-on: ubuntu-latest
    timeout-minutes: 10
    steps:
      # Only so that `uses: ./` has the action's code; a pull request's own code must not get this token.
      - uses: actions/checkout@v5
        with:
          ref: main
          persist-credentials: false
      - uses: ./
        with:
          mode: ${{ github.event_name == 'pull_request' && 'commit' || 'pull-request' }}
          comment: noteworthy
