export const HELP = `Usage: curldown COMMAND [OPTIONS]

Turns curldown pages into man pages. A PATH is a file or a folder; the default is
the current folder.

Commands:
  build [PATH...]   write each page's man page
      --out DIR       into DIR, not beside its source; DIR may hold {section}
      --format NAME   roff (default), text or html
      --check         write nothing; fail on missing, stale or orphaned files
      --prune         delete generated files whose source is gone
      --watch         build again whenever a page changes
  check [PATH...]   report faults in pages
      --format NAME   text (default) or json
      --quiet         leave out notices
  fix [PATH...]     apply the safe fixes, and migrate written sections
      --dry-run       write nothing; show the diff
  diff [BASE]       print the bot's report on the working tree, against its
                    merge base with BASE (default: the main branch)
  show FILE         lay a page out as man does
      --width N       fill N columns, not the terminal's
  new NAME          start a page, NAME.md
      --section N     its manual section (default: that of its neighbours, or 3)
      --source TEXT   its Source (default: that of its neighbours)

Options:
  --exact, --no-exact  for build, diff and show: cd2nroff's bytes, or not
  --exclude GLOB       for build, check, fix and diff: leave out; may be repeated
  --config FILE        read FILE instead of the nearest .curldown.yml
  -h, --help           show this help
  -v, --version        show the version

Examples:
  curldown build docs --out 'man/man{section}'
  curldown build --format html --out site
  curldown check docs --format json
  curldown diff origin/main
  curldown show docs/demo_open.md

Exit status: 0 for success, 1 for faults in pages, 2 for wrong usage, a bad
configuration, or a file that cannot be read or written.`;
