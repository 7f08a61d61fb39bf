# Comments on pull requests when there is more to say than their diff shows. A fork's report is in the job summary.
name: Man pages
on: pull_request
permissions:
  contents: read
  pull-requests: write
concurrency:
  group: man-pages-${{ github.event.pull_request.number }}
  cancel-in-progress: true
jobs:
  review:
    runs-on: ubuntu-latest
    timeout-minutes: 10
    steps:
      - uses: OWNER/curldown-action@REF
        with:
          comment: noteworthy
