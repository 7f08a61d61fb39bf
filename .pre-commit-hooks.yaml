# Hooks for https://pre-commit.com. They run the committed dist/ with the Node that is on the PATH.
- id: curldown-check
  name: curldown check
  description: Check the changed man pages, and those that depend on a changed header.
  entry: dist/cli.js check
  language: script
  # Pages, headers, their templates, settings and version lists. What only looks like one is ignored.
  files: (?i)\.(md|[0-9][a-z0-9]*|man[a-z]*|h|hin)([.-][a-z.]+)?$|(^|/)(\.curldown\.ya?ml|cd2nroff|mainpage\.idx|[a-z]+-in-versions)$
  require_serial: true
- id: curldown-fix
  name: curldown fix
  description: Correct the mistakes that have only one possible correction.
  entry: dist/cli.js fix
  language: script
  # Pages and what sets their rules. A change to a header is no reason to rewrite pages.
  files: (?i)\.(md|[0-9][a-z0-9]*|man[a-z]*)(\.in)?$|(^|/)(\.curldown\.ya?ml|cd2nroff|mainpage\.idx)$
  require_serial: true
- id: curldown-build
  name: curldown build
  description: Regenerate the man pages that the repository keeps.
  entry: dist/cli.js build --prune
  language: script
  # A commit that only deletes a page matches no file, and still leaves a man page to prune.
  always_run: true
  pass_filenames: false
