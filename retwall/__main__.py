from retwall.cli import main

main()
