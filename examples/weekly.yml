# Regenerates every page, and keeps one pull request open while anything differs.
# Turn on "Allow GitHub Actions to create and approve pull requests" under Settings > Actions > General.
name: Regenerate man pages
on:
  schedule:
    - cron: "17 4 * * 1"
  workflow_dispatch:
permissions:
  contents: write
  pull-requests: write
concurrency:
  group: man-pages-regenerate
jobs:
  regenerate:
    runs-on: ubuntu-latest
    timeout-minutes: 10
    steps:
      - uses: OWNER/curldown-action@REF
        with:
          output-dir: man/man{section}
