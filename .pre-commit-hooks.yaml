# Hooks for https://pre-commit.com. They run the committed dist/ with the Node that is on the PATH.
- id: curldown-check
  name: curldown check
  description: Report faults in the man pages that are written in curldown.
  entry: dist/cli.js check
  language: script
  files: (?i)\.md$
  require_serial: true
- id: curldown-fix
  name: curldown fix
  description: Mend the faults that take no guess.
  entry: dist/cli.js fix
  language: script
  files: (?i)\.md$
  require_serial: true
- id: curldown-build
  name: curldown build
  description: Regenerate the man pages that the repository keeps.
  entry: dist/cli.js build --prune
  language: script
  # A commit that only deletes a page matches no file, and still leaves a man page to prune.
  always_run: true
  pass_filenames: false
