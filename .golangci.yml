version: "2"

linters:
  default: standard
  enable:
    - copyloopvar
    - depguard
    - errorlint
    - exhaustive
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
    exhaustive:
      check: [switch, mapliteral]
      default-signifies-exhaustive: true
      ignore-constants: '^github.com/lcgsolve/lcgsolve/internal/(model.NumKinds|format.numFormats|base/technique.(Count|lastFamily))$'
    # Imports run one way. Each layer may import the layers before it, which it lists. Tests may reach upwards.
    depguard:
      rules:
        base:
          list-mode: strict
          files: ["${config-path}/internal/base/**", "${config-path}/internal/engine/seam/**", "${config-path}/internal/engine/sides/**", "!$test"]
          allow: [$gostd,
            &base github.com/lcgsolve/lcgsolve/internal/base,
            &engine-seam github.com/lcgsolve/lcgsolve/internal/engine/seam,
            &engine-sides github.com/lcgsolve/lcgsolve/internal/engine/sides]
        model:
          list-mode: strict
          files: ["${config-path}/internal/model/**", "!$test"]
          allow: [$gostd, *base, *engine-seam, *engine-sides,
            &model github.com/lcgsolve/lcgsolve/internal/model]
        formats-and-presolve:
          list-mode: strict
          files: ["${config-path}/internal/format/**", "${config-path}/internal/presolve/**", "${config-path}/internal/structure/**", "${config-path}/internal/symmetry/**", "${config-path}/internal/solve/subsolver/**", "${config-path}/internal/engine/extensional/**", "${config-path}/internal/lp/simplex/**", "!$test"]
          allow: [$gostd, golang.org/x/text, github.com/ulikunitz/xz, *base, *engine-seam, *engine-sides, *model,
            &format github.com/lcgsolve/lcgsolve/internal/format,
            &presolve github.com/lcgsolve/lcgsolve/internal/presolve,
            &structure github.com/lcgsolve/lcgsolve/internal/structure,
            &symmetry github.com/lcgsolve/lcgsolve/internal/symmetry,
            &solve-subsolver github.com/lcgsolve/lcgsolve/internal/solve/subsolver,
            &engine-extensional github.com/lcgsolve/lcgsolve/internal/engine/extensional,
            &lp-simplex github.com/lcgsolve/lcgsolve/internal/lp/simplex]
        local-search:
          list-mode: strict
          files: ["${config-path}/internal/localsearch/**", "!$test"]
          allow: [$gostd, *base, *engine-seam, *engine-sides, *model, *format, *presolve, *structure, *solve-subsolver, *engine-extensional, *lp-simplex,
            &localsearch github.com/lcgsolve/lcgsolve/internal/localsearch]
        clause:
          list-mode: strict
          files: ["${config-path}/clause/**", "!$test"]
          allow: [$gostd, *base, *engine-seam, *engine-sides,
            &clause github.com/lcgsolve/lcgsolve/clause]
        intvars:
          list-mode: strict
          files: ["${config-path}/intvars/**", "!$test"]
          allow: [$gostd, *base, *engine-seam, *engine-sides, *clause,
            &intvars github.com/lcgsolve/lcgsolve/intvars]
        engine:
          list-mode: strict
          files: ["${config-path}/internal/engine/*.go", "${config-path}/internal/engine/problem/**", "!$test"]
          allow: [$gostd, *base, *engine-seam, *engine-sides, *model, *format, *presolve, *structure, *solve-subsolver, *engine-extensional, *lp-simplex, *localsearch, *clause, *intvars,
            &engine github.com/lcgsolve/lcgsolve/internal/engine$,
            &engine-problem github.com/lcgsolve/lcgsolve/internal/engine/problem]
        propagators:
          list-mode: strict
          files: ["${config-path}/propagators/**", "!$test"]
          allow: [$gostd, *base, *engine-seam, *engine-sides, *clause, *intvars, *engine, *engine-problem,
            &propagators github.com/lcgsolve/lcgsolve/propagators]
        inner-propagators:
          list-mode: strict
          files: ["${config-path}/internal/engine/chase/**", "${config-path}/internal/engine/graph/**", "${config-path}/internal/engine/parity/**", "${config-path}/internal/engine/setups/**", "!$test"]
          allow: [$gostd, *base, *engine-seam, *engine-sides, *clause, *intvars, *engine, *propagators,
            &engine-chase github.com/lcgsolve/lcgsolve/internal/engine/chase,
            &engine-graph github.com/lcgsolve/lcgsolve/internal/engine/graph,
            &engine-parity github.com/lcgsolve/lcgsolve/internal/engine/parity,
            &engine-setups github.com/lcgsolve/lcgsolve/internal/engine/setups]
        loading:
          list-mode: strict
          files: ["${config-path}/internal/engine/load/**", "!$test"]
          allow: [$gostd, *base, *engine-seam, *engine-sides, *model, *format, *presolve, *structure, *solve-subsolver, *engine-extensional, *lp-simplex, *localsearch, *clause, *intvars, *engine, *engine-problem, *propagators, *engine-chase, *engine-graph, *engine-parity, *engine-setups,
            &engine-load github.com/lcgsolve/lcgsolve/internal/engine/load]
        relaxation:
          list-mode: strict
          files: ["${config-path}/internal/lp/*.go", "!$test"]
          allow: [$gostd, *base, *engine-seam, *engine-sides, *model, *format, *presolve, *structure, *solve-subsolver, *engine-extensional, *lp-simplex, *localsearch, *clause, *intvars, *engine, *engine-problem, *propagators, *engine-load,
            &lp github.com/lcgsolve/lcgsolve/internal/lp$]
        tree:
          list-mode: strict
          files: ["${config-path}/search/internal/tree/**", "!$test"]
          allow: [$gostd, *base, *engine-seam, *engine-sides, *model, *format, *presolve, *structure, *solve-subsolver, *engine-extensional, *lp-simplex, *localsearch, *clause, *intvars, *engine, *engine-problem, *propagators, *engine-load, *lp,
            &search-tree github.com/lcgsolve/lcgsolve/search/internal/tree]
        branching:
          list-mode: strict
          files: ["${config-path}/search/internal/branching/**", "!$test"]
          allow: [$gostd, *base, *engine-seam, *engine-sides, *model, *format, *presolve, *structure, *solve-subsolver, *engine-extensional, *lp-simplex, *localsearch, *clause, *intvars, *engine, *engine-problem, *propagators, *engine-load, *lp, *search-tree,
            &search-branching github.com/lcgsolve/lcgsolve/search/internal/branching]
        neighbourhood:
          list-mode: strict
          files: ["${config-path}/search/internal/neighbourhood/**", "!$test"]
          allow: [$gostd, *base, *engine-seam, *engine-sides, *model, *format, *presolve, *structure, *solve-subsolver, *engine-extensional, *lp-simplex, *localsearch, *clause, *intvars, *engine, *engine-problem, *propagators, *engine-load, *lp, *search-tree, *search-branching,
            &search-neighbourhood github.com/lcgsolve/lcgsolve/search/internal/neighbourhood]
        strategy:
          list-mode: strict
          files: ["${config-path}/search/internal/strategy/**", "!$test"]
          allow: [$gostd, *base, *engine-seam, *engine-sides, *model, *format, *presolve, *structure, *solve-subsolver, *engine-extensional, *lp-simplex, *localsearch, *clause, *intvars, *engine, *engine-problem, *propagators, *engine-load, *lp, *search-tree, *search-branching, *search-neighbourhood,
            &search-strategy github.com/lcgsolve/lcgsolve/search/internal/strategy]
        search:
          list-mode: strict
          files: ["${config-path}/search/*.go", "!$test"]
          allow: [$gostd, *base, *engine-seam, *engine-sides, *model, *format, *presolve, *structure, *solve-subsolver, *engine-extensional, *lp-simplex, *localsearch, *clause, *intvars, *engine, *engine-problem, *propagators, *engine-load, *lp, *search-tree, *search-branching, *search-neighbourhood, *search-strategy,
            &search github.com/lcgsolve/lcgsolve/search$]
        solve:
          list-mode: strict
          files: ["${config-path}/internal/solve/*.go", "!$test"]
          allow: [$gostd, *base, *engine-seam, *engine-sides, *model, *format, *presolve, *structure, *solve-subsolver, *engine-extensional, *lp-simplex, *localsearch, *clause, *intvars, *engine, *engine-problem, *propagators, *engine-load, *lp, *search-tree, *search-branching, *search-neighbourhood, *search-strategy, *search, *symmetry,
            &solve github.com/lcgsolve/lcgsolve/internal/solve$]
        lcg:
          list-mode: strict
          files: ["${config-path}/lcg/**", "!$test"]
          allow: [$gostd, *base, *engine-seam, *engine-sides, *model, *format, *presolve, *structure, *solve-subsolver, *engine-extensional, *lp-simplex, *localsearch, *clause, *intvars, *engine, *engine-problem, *propagators, *engine-load, *lp, *search-tree, *search-branching, *search-neighbourhood, *search-strategy, *search, *solve,
            &lcg github.com/lcgsolve/lcgsolve/lcg]
        cpsat:
          list-mode: strict
          files: ["${config-path}/cpsat/**", "${config-path}/internal/cpmodel/**", "!$test"]
          allow: [$gostd, google.golang.org/protobuf, *base, *engine-seam, *model, *format, *search, *lcg,
            github.com/lcgsolve/lcgsolve/internal/cpmodel]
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
            - "!${config-path}/internal/cpmodel/**"
            - "!${config-path}/internal/testutil/**"
            - "!${config-path}/internal/format/xzinput/**"
            - "!$test"
          deny:
            - { pkg: github.com/crillab, desc: &light the library links nothing of the command or the tests }
            - { pkg: github.com/spf13, desc: *light }
            - { pkg: github.com/stretchr, desc: *light }
            - { pkg: github.com/ulikunitz, desc: *light }
            - { pkg: golang.org/x/term, desc: *light }
            - { pkg: google.golang.org/protobuf, desc: *light }
            - { pkg: pgregory.net, desc: *light }
            - { pkg: github.com/lcgsolve/lcgsolve/internal/compare, desc: *light }
            - { pkg: github.com/lcgsolve/lcgsolve/internal/format/xzinput, desc: *light }
  exclusions:
    rules:
      # Only the tables of kinds and of techniques must have every key.
      - linters: [exhaustive]
        text: missing keys in map literal
        path-except: ^internal/(model/kind|base/technique/technique)\.go$
      - linters: [exhaustive]
        path: _test\.go$
      - linters: [forbidigo]
        path: (^|/)(cmd|examples)/|_test\.go$

formatters:
  enable:
    - gofmt

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
