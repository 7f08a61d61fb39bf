# Comments on pull requests, and commits their man pages to their branches.
name: Man pages
on: pull_request
permissions:
  contents: write
  pull-requests: write
concurrency:
  group: man-pages-${{ github.event.pull_request.number }}
jobs:
  commit:
    runs-on: ubuntu-latest
    timeout-minutes: 10
    steps:
      - uses: OWNER/curldown-action@REF
        with:
          mode: commit
          comment: noteworthy
          output-dir: man/man{section}
