name: tbl-lsp
description: Grammar and spelling hints for English prose, as annotations
inputs:
  paths:
    description: The files and folders to check, one a line
    default: .
  args:
    description: More options for `tbl-lsp check`, such as `--fail-on error`
    default: ""
  encoder:
    description: '"true" installs the encoder, a 332 MB download that is then cached'
    default: "false"
runs:
  using: composite
  steps:
    - id: python
      uses: actions/setup-python@v5
      with:
        python-version: "3.12"
        update-environment: false
    - id: place
      shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
        ENCODER: ${{ inputs.encoder }}
      run: '"$PYTHON" -I "$GITHUB_ACTION_PATH/scripts/github_action.py" describe'
    - id: cache
      uses: actions/cache/restore@v4
      with:
        path: ${{ steps.place.outputs.folder }}
        key: ${{ steps.place.outputs.key }}
    - if: steps.cache.outputs.cache-hit != 'true'
      shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
        ENCODER: ${{ inputs.encoder }}
      run: '"$PYTHON" -I "$GITHUB_ACTION_PATH/scripts/github_action.py" install'
    # Saved before the check, since a job that fails on a hint saves no cache at its end.
    - if: steps.cache.outputs.cache-hit != 'true'
      uses: actions/cache/save@v4
      with:
        path: ${{ steps.place.outputs.folder }}
        key: ${{ steps.place.outputs.key }}
    - shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
        PATHS: ${{ inputs.paths }}
        ARGS: ${{ inputs.args }}
      run: '"$PYTHON" -I "$GITHUB_ACTION_PATH/scripts/github_action.py" check'
