version: "2"
linters:
  default: standard
  enable: [errorlint, misspell, nilerr, nolintlint, revive, unconvert, unparam]
  settings:
    misspell:
      ignore-rules: [centre]
  exclusions:
    generated: strict
    presets: [std-error-handling]
    rules:
      # As in math/big, a receiver is z where it is the result, and x where it is read.
      - {path: internal/words/, text: receiver-naming}
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
