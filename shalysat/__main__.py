"""``python -m shalysat_cli``."""

from shalysat_cli.cli.main import main

if __name__ == "__main__":
    main()
