#!/usr/bin/env bash
# The GitHub Action: gates the checkout, writes the job's summary, and then comments or adds to the history.
# It reads the inputs of action.yml as INPUT_*, and GitHub's own variables.
set -euo pipefail
here=$(CDPATH='' cd -- "$(dirname -- "$0")" && pwd -P)

# The builds and the benchmarks are the pull request's code, and must not inherit the token.
token=${INPUT_TOKEN:-}
export -n token
unset INPUT_TOKEN

name=${INPUT_NAME:-Benchmarks}
name=${name//[^[:alnum:] .,()\/+=_-]/ }
branch=${INPUT_HISTORY_BRANCH-layerbench-history}
work=$(mktemp -d "${RUNNER_TEMP:-${TMPDIR:-/tmp}}/layerbench.XXXXXX")
results=$work/results
report=$work/report.md

event() {
  jq -r "$1 // empty" "$GITHUB_EVENT_PATH"
}

is_commit() {
  git rev-parse --verify --quiet --end-of-options "$1^{commit}" >/dev/null
}

# The empty value drops the header that actions/checkout may have left; GitHub refuses two.
with_credentials() {
  local key=http.${GITHUB_SERVER_URL:-https://github.com}/.extraheader
  if [ -z "$token" ]; then
    "$@"
  else
    GIT_CONFIG_COUNT=2 GIT_CONFIG_KEY_0=$key GIT_CONFIG_VALUE_0='' GIT_CONFIG_KEY_1=$key \
      GIT_CONFIG_VALUE_1="AUTHORIZATION: basic $(printf 'x-access-token:%s' "$token" | base64 | tr -d '\n')" "$@"
  fi
}

# Prints the best name for a branch's tip, fetching it if need be; or else the fallback.
tip() {
  is_commit "refs/remotes/origin/$1" ||
    with_credentials git fetch --quiet --no-tags origin "+refs/heads/$1:refs/remotes/origin/$1" >&2 || true
  if is_commit "refs/remotes/origin/$1"; then echo "origin/$1"; else echo "$2"; fi
}

# The runner takes some lines of a log for commands, and these files hold names and messages.
log() {
  local mark
  mark=$(od -An -N16 -tx1 /dev/urandom | tr -d ' \n')
  echo "::stop-commands::$mark"
  cat "$@"
  printf '\n::%s::\n' "$mark"
}

# A summary may have 1 MB.
summarise() {
  { head -c 400000 "$1" | sed '$d' && tail -n 1 "$1" && echo; } >>"${GITHUB_STEP_SUMMARY:-/dev/null}"
}

finish() {
  printf 'verdict=%s\nresults=%s\n' "$1" "$results" >>"${GITHUB_OUTPUT:-/dev/null}"
  exit "$2"
}

if [ "$GITHUB_EVENT_NAME" = pull_request_target ]; then
  echo "::error::The gate runs a pull request's code, which must not get this event's token. Use the event pull_request."
  finish failed 2
fi
if ! is_commit HEAD; then
  echo "::error::There is no repository here. Run actions/checkout first."
  finish failed 2
fi
if [ "$(git rev-parse --is-shallow-repository)" = true ]; then
  with_credentials git fetch --quiet --no-tags --unshallow origin "$(git rev-parse HEAD)" ||
    echo "::warning::The history of this clone could not be fetched. Give actions/checkout fetch-depth: 0."
fi

main=$(event .repository.default_branch)
main=${main:-${GITHUB_REF_NAME:-main}}
on_main=false
if [ "$GITHUB_EVENT_NAME" = pull_request ]; then
  # The event's base may be older than the one that the checkout was merged with.
  baseline=$(tip "$(event .pull_request.base.ref)" "$(event .pull_request.base.sha)")...HEAD
elif [ "$GITHUB_EVENT_NAME" = merge_group ]; then
  baseline=$(event .merge_group.base_sha)...HEAD
elif [ "${GITHUB_REF:-}" = "refs/heads/$main" ]; then
  on_main=true
  baseline=$(event .before)
  # A first push, or a forced one, has nothing before it.
  git merge-base --is-ancestor "${baseline:-none}" HEAD 2>/dev/null || baseline=HEAD~1
else
  baseline=$(tip "$main" "$main")...HEAD
fi

printf '## %s\n\n' "$name" >"$report"
if $on_main && ! is_commit "$baseline"; then
  echo "This is the first commit, so there is nothing to compare it with." >>"$report"
  summarise "$report"
  finish skipped 0
fi

# xargs takes quotes as a shell does, and expands nothing.
printf '%s' "${INPUT_ARGS:-}" | xargs -r printf '%s\0' >"$work/args" || {
  echo "::error::The input args has a quotation mark that is not closed."
  finish failed 2
}
arguments=()
while IFS= read -r -d '' word; do arguments+=("$word"); done <"$work/args"
[[ " ${arguments[*]-} " == *" --explain"* ]] || arguments+=(--explain)

status=0
"$here/../layerbench" gate --baseline "$baseline" --format markdown --out "$results" "${arguments[@]}" \
  >>"$report" 2>"$work/errors" </dev/null || status=$?
log "$report" "$work/errors"
case $status in
  0) verdict=passed ;;
  1) verdict=regressed ;;
  3) verdict=inconclusive ;;
  *)
    verdict=failed
    { printf '\n**The gate could not do its work.**\n\n' && tail -n 40 "$work/errors" | tr -d '\r' | sed 's/^/    /'; } >>"$report"
    ;;
esac
if [ "$status" -eq 3 ] && [ "${INPUT_FAIL_ON_INCONCLUSIVE:-false}" != true ]; then
  echo "::warning::The gate is inconclusive, which does not fail the job."
  status=0
fi
summarise "$report"

if [ "$GITHUB_EVENT_NAME" = pull_request ] && [ "${INPUT_COMMENT:-true}" = true ]; then
  if [ "$(event .pull_request.head.repo.full_name)" != "$GITHUB_REPOSITORY" ]; then
    echo "::notice::A pull request from a fork cannot be commented on. The result is in the job's summary."
  else
    INPUT_TOKEN=$token "$here/comment.sh" "$(event .pull_request.number)" "$name" "$report" ||
      echo "::warning::The comment could not be written; it needs pull-requests: write. The result is in the job's summary."
  fi
fi

if $on_main && [ -n "$branch" ] && [ -f "$results/comparison.json" ]; then
  printf '### History\n\n' >"$work/history.md"
  if with_credentials "$here/add-to-history.sh" "$results/comparison.json" "$branch" --format markdown --out "$results/history" \
    >>"$work/history.md" 2>"$work/errors"; then
    summarise "$work/history.md"
  else
    echo "::error::The run could not be added to the history; it needs contents: write, or an empty history-branch."
    [ "$status" -ne 0 ] || status=2
  fi
  log "$work/errors"
fi
finish "$verdict" "$status"
