#!/usr/bin/env bash
# Adds a result to the store on a branch of the remote "origin", and shows the history. It works in any CI, from the project's clone.
# Usage: add-to-history.sh RESULT [BRANCH [FLAG...]]     The flags are those of layerbench history.
set -euo pipefail
layerbench=$(CDPATH='' cd -- "$(dirname -- "$0")/.." && pwd -P)/layerbench
result=${1:?Usage: add-to-history.sh RESULT [BRANCH [FLAG...]]}
ref=refs/heads/${2:-layerbench-history}
remote=$(git remote get-url origin)
[ ! -d "$remote" ] || remote=$(CDPATH='' cd -- "$remote" && pwd -P)

store=$(mktemp -d)
trap 'rm -rf "$store"' EXIT
in_store() {
  git -C "$store" -c user.name=layerbench -c user.email=layerbench@localhost -c commit.gpgsign=false -c core.hooksPath=/dev/null "$@"
}
in_store init --quiet --initial-branch=history

# The store's clone reaches the remote as the project's does.
while IFS= read -r -d '' setting; do
  in_store config --add "${setting%%$'\n'*}" "${setting#*$'\n'}"
done < <(git config --local --includes -z --get-regexp '^(http|credential|url)\.|^core\.sshcommand$' || true)

# Another job may push first. Runs never conflict, so this one is then added again on top; nothing is ever forced.
for attempt in 1 2 3 4 5 6; do
  tip=$(in_store ls-remote "$remote" "$ref")
  if [ -n "$tip" ]; then
    in_store fetch --quiet --depth=1 "$remote" "$ref"
    in_store reset --quiet --hard FETCH_HEAD
  fi
  "$layerbench" history add "$result" --store "$store" >&2
  in_store add --all
  in_store diff --cached --quiet || in_store commit --quiet --message "Add a run of $(git rev-parse HEAD)"
  if in_store push --quiet "$remote" "HEAD:$ref"; then
    "$layerbench" history "$store" "${@:3}"
    exit
  fi
  # If the branch has not moved, the push was refused, and another would be too.
  [ "$(in_store ls-remote "$remote" "$ref")" != "$tip" ] || break
  sleep $((RANDOM % attempt))
done
echo "The run could not be pushed to $ref." >&2
exit 2
