# Publishes the HTML manual. Set the source to "GitHub Actions" under Settings > Pages.
name: Publish the manual
on:
  push:
    branches: [main]
permissions:
  contents: read
  pages: write
  id-token: write
concurrency:
  group: pages
jobs:
  publish:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: curldown
        uses: OWNER/curldown-action@REF
        with:
          mode: check
          format: html
          output-dir: site
      - uses: actions/upload-pages-artifact@v5
        with:
          path: ${{ steps.curldown.outputs.pages-dir }}
      - id: deploy
        uses: actions/deploy-pages@v5
