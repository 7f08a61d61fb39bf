name: curldown
description: Review man pages in pull requests, check them against the C headers, and keep generated pages fresh.
author: The curldown-action contributors
branding:
  icon: book-open
  color: blue

inputs:
  github-token:
    description: The token that reads the repository, and writes comments and commits.
    default: ${{ github.token }}
  mode:
    description: "`comment`, `commit`, `pull-request`, `check`, or `auto` to choose by the event."
    default: auto
  comment:
    description: "When to comment on a pull request: `always`, `noteworthy`, `problems` or `never`. The job summary is always written."
    default: always
  paths:
    description: Files, folders or globs that hold the pages, one a line. Overrides `.curldown.yml`.
  exclude:
    description: Files, folders or globs to leave out, one a line. Overrides `.curldown.yml`.
  output-dir:
    description: The repository's folder for generated pages; may hold `{section}` and `{language}`. Overrides `.curldown.yml`.
  exact:
    description: "`true` writes the bytes that cd2nroff writes, faults included. Overrides `.curldown.yml`."
  format:
    description: "What to generate: `roff`, `text` or `html`."
    default: roff
  fail-on:
    description: "The mildest finding that fails the step: `error`, `warning`, `notice` or `never`."
    default: error
  commit-message:
    description: The message of the bot's commits. Its first line is the title of the bot's pull request.
    default: Regenerate man pages
  branch:
    description: The branch that `pull-request` mode keeps up to date. By default, `curldown/regenerate/` and the base branch's name.
  id:
    description: A name for this step, if the repository uses the action twice. Each name has its own comments and branch.
    default: default

outputs:
  changed-pages:
    description: A JSON array of `{status, source, output}`. The status is `added`, `changed`, `renamed` or `removed`.
  error-count:
    description: The number of errors. On a pull request, only those that it caused.
  warning-count:
    description: The number of warnings. On a pull request, only those that it caused.
  commit-sha:
    description: The commit that this run made, or empty.
  pull-request-number:
    description: The pull request that this run reviewed, opened, updated or closed, or empty.
  pages-dir:
    description: A folder on the runner that holds the generated pages, for `upload-artifact`.

runs:
  using: node24
  main: dist/index.js
