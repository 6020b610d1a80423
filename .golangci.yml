version: "2"

linters:
  default: standard
  enable:
    - copyloopvar
    - depguard
    - errorlint
    - forbidigo
    - gochecknoinits
    - godox
    - nolintlint
    - usestdlibvars
  settings:
    errorlint:
      comparison: false # io.EOF is compared as it is
    forbidigo:
      forbid:
        - pattern: ^(fmt\.Print.*|print|println|log\.(Fatal|Print).*|os\.Exit)$
          msg: the library never prints or exits
    # Imports run one way: cmd, lcg, the upper internal packages, search, propagators, intvars, clause,
    # and last the internal packages that need no engine. Tests may reach upwards.
    depguard:
      rules:
        clause:
          list-mode: strict
          files: ["${config-path}/clause/**", "!$test"]
          allow:
            - $gostd
            - github.com/lcgsolve/lcgsolve/internal/base/checked
            - github.com/lcgsolve/lcgsolve/internal/base/lists
            - github.com/lcgsolve/lcgsolve/internal/engine/seam
        intvars:
          list-mode: strict
          files: ["${config-path}/intvars/**", "!$test"]
          allow:
            - $gostd
            - github.com/lcgsolve/lcgsolve/clause
            - github.com/lcgsolve/lcgsolve/internal/base/checked
            - github.com/lcgsolve/lcgsolve/internal/base/lists
            - github.com/lcgsolve/lcgsolve/internal/engine/seam
        propagators:
          list-mode: strict
          files: ["${config-path}/propagators/**", "!$test"]
          allow:
            - $gostd
            - github.com/lcgsolve/lcgsolve/clause
            - github.com/lcgsolve/lcgsolve/intvars
            - github.com/lcgsolve/lcgsolve/internal/base/checked
            - github.com/lcgsolve/lcgsolve/internal/engine
            - github.com/lcgsolve/lcgsolve/internal/base/lists
            - github.com/lcgsolve/lcgsolve/internal/engine/seam
        search:
          list-mode: strict
          files: ["${config-path}/search/**", "!$test"]
          allow:
            - $gostd
            - github.com/lcgsolve/lcgsolve/clause
            - github.com/lcgsolve/lcgsolve/intvars
            - github.com/lcgsolve/lcgsolve/propagators
            - github.com/lcgsolve/lcgsolve/internal/base/checked
            - github.com/lcgsolve/lcgsolve/internal/engine/problem
            - github.com/lcgsolve/lcgsolve/internal/engine
            - github.com/lcgsolve/lcgsolve/internal/base/lists
            - github.com/lcgsolve/lcgsolve/internal/engine/seam
        beside-the-store:
          list-mode: strict
          files: ["${config-path}/internal/engine/problem/**", "${config-path}/internal/engine/**", "!$test"]
          allow:
            - $gostd
            - github.com/lcgsolve/lcgsolve/clause
            - github.com/lcgsolve/lcgsolve/intvars
            - github.com/lcgsolve/lcgsolve/internal/engine
            - github.com/lcgsolve/lcgsolve/internal/model
            - github.com/lcgsolve/lcgsolve/internal/engine/seam
        internal:
          list-mode: lax
          files: ["${config-path}/internal/**", "!$test"]
          deny:
            - pkg: github.com/lcgsolve/lcgsolve/lcg
              desc: lcg stands above every internal package
        below-the-engine:
          list-mode: lax
          files:
            - "${config-path}/internal/**"
            - "!${config-path}/internal/engine/problem/**"
            - "!${config-path}/internal/engine/**"
            - "!${config-path}/internal/engine/load/**"
            - "!${config-path}/internal/lp/**"
            - "!${config-path}/internal/solve/**"
            - "!$test"
          deny:
            - { pkg: github.com/lcgsolve/lcgsolve/clause, desc: &engine this package needs no engine }
            - { pkg: github.com/lcgsolve/lcgsolve/intvars, desc: *engine }
            - { pkg: github.com/lcgsolve/lcgsolve/propagators, desc: *engine }
            - { pkg: github.com/lcgsolve/lcgsolve/search, desc: *engine }
            - { pkg: github.com/lcgsolve/lcgsolve/internal/engine/problem, desc: *engine }
            - { pkg: github.com/lcgsolve/lcgsolve/internal/engine, desc: *engine }
            - { pkg: github.com/lcgsolve/lcgsolve/internal/engine/load, desc: *engine }
            - { pkg: github.com/lcgsolve/lcgsolve/internal/lp, desc: *engine }
            - { pkg: github.com/lcgsolve/lcgsolve/internal/solve, desc: *engine }
        command:
          list-mode: lax
          files: ["${config-path}/cmd/**", "${config-path}/examples/**", "!$test"]
          deny:
            - { pkg: github.com/lcgsolve/lcgsolve/internal/engine/load, desc: &facade solve through lcg }
            - { pkg: github.com/lcgsolve/lcgsolve/internal/solve, desc: *facade }
        library:
          list-mode: lax
          files:
            - "${config-path}/lcg/**"
            - "${config-path}/internal/**"
            - "!${config-path}/internal/cmd/**"
            - "!${config-path}/internal/compare/**"
            - "!${config-path}/internal/format/xzinput/**"
            - "!$test"
          deny:
            - { pkg: github.com/crillab, desc: &light the library links nothing of the command or the tests }
            - { pkg: github.com/spf13, desc: *light }
            - { pkg: github.com/stretchr, desc: *light }
            - { pkg: github.com/ulikunitz, desc: *light }
            - { pkg: golang.org/x/term, desc: *light }
            - { pkg: pgregory.net, desc: *light }
            - { pkg: github.com/lcgsolve/lcgsolve/internal/compare, desc: *light }
            - { pkg: github.com/lcgsolve/lcgsolve/internal/format/xzinput, desc: *light }
  exclusions:
    rules:
      - linters: [forbidigo]
        path: (^|/)(cmd|examples)/|_test\.go$

formatters:
  enable:
    - gofmt

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
