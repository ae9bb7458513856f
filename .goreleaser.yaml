version: 2
project_name: redist

before:
  hooks:
    - go run ./scripts/licenses THIRD_PARTY_LICENSES.txt

builds:
  - &command
    id: redist
    main: ./cmd/redist
    binary: redist
    env: [CGO_ENABLED=0]
    goos: [linux, darwin, windows]
    goarch: [amd64, arm64]
    flags: [-trimpath]
    ldflags: ["-s -w -X github.com/redist/redist/internal/version.release=v{{.Version}}"]
    mod_timestamp: "{{.CommitTimestamp}}"
  - <<: *command
    id: fsfgw
    main: ./cmd/fsfgw
    binary: fsfgw

archives:
  - formats: [tar.gz]
    format_overrides:
      - goos: windows
        formats: [zip]
    files:
      - LICENSE
      - THIRD_PARTY_LICENSES.txt
      - places/LICENSE-DATA
      - README.md
      - CONTRIBUTING.md
      - docs
      - scripts/slurm
      # Not the whole folder: data/downloads holds files under their makers' terms.
      - data/README.md
      - data/paper.toml
      - data/rasters.js

checksum:
  name_template: checksums.txt

changelog:
  disable: true
