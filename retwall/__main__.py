def start() -> None:
    try:
        from retwall.cli import run
    except KeyboardInterrupt:  # before the command line has its own handling
        raise SystemExit(130) from None
    run()


if __name__ == "__main__":
    start()
