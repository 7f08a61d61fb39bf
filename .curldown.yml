# yaml-language-server: $schema=./curldown.schema.json
paths: docs
output-dir: man
cd2nroff: false
