# The first half of reviewing forks: it gives the pull request its check and its annotations.
# When it ends, review-forks.yml posts the comments.
name: Check man pages
on: pull_request
permissions:
  contents: read
concurrency:
  group: man-pages-check-${{ github.event.pull_request.number }}
  cancel-in-progress: true
jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 10
    steps:
      - uses: OWNER/curldown-action@REF
        with:
          mode: check
