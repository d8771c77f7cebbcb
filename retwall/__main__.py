from retwall.cli import run

run()
