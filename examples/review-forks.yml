# The second half of reviewing forks, after review-forks-check.yml. It must be on the default branch.
# GitHub attaches its result and annotations to that branch's last commit, and not to the pull request.
# Its token can write, so add no step that checks out or runs the pull request's files.
name: Comment on man pages
on:
  workflow_run:
    workflows: [Check man pages]
    types: [completed]
permissions:
  contents: read
  pull-requests: write
concurrency:
  group: man-pages-comment-${{ github.event.workflow_run.head_repository.full_name }}-${{ github.event.workflow_run.head_branch }}
jobs:
  comment:
    # Only after a check that ran. One that still waits for a maintainer's approval ends as "action_required".
    if: github.event.workflow_run.conclusion == 'success' || github.event.workflow_run.conclusion == 'failure'
    runs-on: ubuntu-latest
    timeout-minutes: 10
    steps:
      - uses: OWNER/curldown-action@REF
        with:
          comment: noteworthy
          fail-on: never
