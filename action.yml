name: layerbench
description: Gates JMH benchmarks against the merge base, explains a regression, and keeps the main branch's history.

inputs:
  args:
    description: More arguments for `layerbench gate`, quoted as in a shell. Settings that last belong in .layerbench.toml.
    default: ""
  working-directory:
    description: The Maven or Gradle project's folder.
    default: .
  name:
    description: The title of the summary and the comment. Each name has a comment of its own, so give each job of a matrix one.
    default: Benchmarks
  comment:
    description: Whether to keep a comment on the pull request up to date. It needs the permission `pull-requests` to write.
    default: "true"
  history-branch:
    description: The branch that holds the history, or nothing to keep none. It needs the permission `contents` to write.
    default: layerbench-history
  fail-on-inconclusive:
    description: Whether a gate that does not decide fails the job.
    default: "false"
  token:
    description: The token that fetches, comments and pushes.
    default: ${{ github.token }}

outputs:
  verdict:
    description: One of passed, regressed, inconclusive, failed and skipped.
    value: ${{ steps.gate.outputs.verdict }}
  results:
    description: A folder with the gate's JSON and page, and under history/ those of the history.
    value: ${{ steps.gate.outputs.results }}

runs:
  using: composite
  steps:
    - id: gate
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      # Inputs go through the environment, so that none is read as a part of the script.
      env:
        INPUT_ARGS: ${{ inputs.args }}
        INPUT_NAME: ${{ inputs.name }}
        INPUT_COMMENT: ${{ inputs.comment }}
        INPUT_HISTORY_BRANCH: ${{ inputs.history-branch }}
        INPUT_FAIL_ON_INCONCLUSIVE: ${{ inputs.fail-on-inconclusive }}
        INPUT_TOKEN: ${{ inputs.token }}
      run: exec "$GITHUB_ACTION_PATH/action/github.sh"
