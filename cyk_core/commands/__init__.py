"""The work of each `cyk` command. cli.py defines their arguments."""
