name: Run cards

on:
  pull_request:
  push:
    branches: [main]
  # Cards go stale without a commit, so they are also checked every week.
  schedule:
    - cron: "17 6 * * 1"

permissions:
  contents: read

jobs:
  cards:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # a card's age comes from the full history

      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x

      # Set the repository variable RUNCARDS_SOURCE to the git URL of the Run Cards toolkit.
      - name: Install runcards
        env:
          SOURCE: ${{ vars.RUNCARDS_SOURCE }}
        run: |
          git clone --depth 1 "${SOURCE:?Set the repository variable RUNCARDS_SOURCE to the git URL of the toolkit}" "$RUNNER_TEMP/toolkit"
          "$RUNNER_TEMP/toolkit/scripts/install" "$RUNNER_TEMP/bin"
          echo "$RUNNER_TEMP/bin" >> "$GITHUB_PATH"

      - name: Check the cards
        run: runcards validate --format github

      - name: Say what the pull request changes
        if: github.event_name == 'pull_request'
        run: runcards diff --base "origin/$GITHUB_BASE_REF" --format markdown >> "$GITHUB_STEP_SUMMARY"

      - name: Build the site
        run: runcards build --out _site

      # Cards hold phone numbers, so nothing is made public here. Add a step that copies _site to your own host.
      - uses: actions/upload-artifact@v4
        with:
          name: run-cards-site
          path: _site
