#!/usr/bin/env bash
# Keeps one comment on a pull request up to date. Usage: comment.sh NUMBER NAME MARKDOWN_FILE
# It reads INPUT_TOKEN, GITHUB_API_URL and GITHUB_REPOSITORY.
set -euo pipefail
number=$1
marker="<!-- layerbench: $2 -->"
issues=repos/$GITHUB_REPOSITORY/issues

# The token goes through a file, since any process may read a command line.
api() {
  curl --silent --show-error --fail --max-time 60 --request "$1" --header @<(printf 'Authorization: Bearer %s\n' "$INPUT_TOKEN") \
    --header 'Accept: application/vnd.github+json' --header 'Content-Type: application/json' "${@:3}" "$GITHUB_API_URL/$2"
}

id=
page=0
count=100
while [ -z "$id" ] && [ "$count" -ge 100 ]; do
  page=$((page + 1))
  comments=$(api GET "$issues/$number/comments?per_page=100&page=$page")
  count=$(jq length <<<"$comments")
  marked=$(jq --arg marker "$marker" 'map(select(.body // "" | startswith($marker)))' <<<"$comments")
  # Anyone may type the marker. A person's comment is ours only if the token is theirs.
  login=
  if jq -e 'any(.user.type == "User")' <<<"$marked" >/dev/null; then
    login=$(api GET user 2>/dev/null | jq -r '.login // empty') || true
  fi
  id=$(jq -r --arg login "$login" 'map(select(.user.type != "User" or .user.login == $login))[0].id // empty' <<<"$marked")
done

# A comment may have 65,536 characters.
body=$(jq -Rs --arg marker "$marker" \
  '{body: ($marker + "\n" + if length > 60000 then .[:60000] + "\n\nThe rest is in the summary of the job." else . end)}' "$3")
if [ -n "$id" ]; then
  api PATCH "$issues/comments/$id" --data-binary @- <<<"$body" >/dev/null
else
  api POST "$issues/$number/comments" --data-binary @- <<<"$body" >/dev/null
fi
