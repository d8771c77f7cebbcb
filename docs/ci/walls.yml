# Copy to .github/workflows/walls.yml. The decks are in walls/, and requirements.txt pins retwall.
name: Walls
on:
  push:
  pull_request:
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # the diff reads the base revision
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: pip install -r requirements.txt
      - name: Check every section
        run: retwall check walls --format markdown >> "$GITHUB_STEP_SUMMARY"
      - name: Show what the pull request changes
        if: ${{ !cancelled() && github.event_name == 'pull_request' }}
        continue-on-error: true # the check above decides
        env:
          BASE: ${{ github.event.pull_request.base.sha }}
        run: retwall diff --rev "$BASE" walls --format markdown >> "$GITHUB_STEP_SUMMARY"
