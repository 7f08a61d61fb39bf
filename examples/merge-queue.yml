# For a repository with a merge queue. A required check must also run on merge_group, or the queue waits for it.
# On a pull request this comments. In the queue it checks every page, so mend older errors before you require it.
name: Man pages
on:
  pull_request:
  merge_group:
permissions:
  contents: read
  pull-requests: write
concurrency:
  group: man-pages-${{ github.ref }}
  cancel-in-progress: true
jobs:
  man-pages:
    runs-on: ubuntu-latest
    timeout-minutes: 10
    steps:
      - uses: OWNER/curldown-action@REF
        with:
          comment: noteworthy
