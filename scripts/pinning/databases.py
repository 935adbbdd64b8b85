"""The two kinds of database. Only the release writes to them."""

import gzip
import re
import sys
from contextlib import closing
from pathlib import Path
from sqlite3 import connect

from .release import run


def save_gzipped(path, content):
    path.write_bytes(gzip.compress(content, mtime=0))


class Database:
    def count(self, source):
        return int(self.query(f"SELECT COUNT(*) FROM {source}")[0])

    def require_rows_in_every_table(self):
        """Stops at an empty table, and names the columns that have no value in any row."""
        empty_tables = [table for table in self.tables() if self.count(table) == 0]
        if empty_tables:
            sys.exit(f"Add rows for these tables in scripts/pinning/sample_data.py: {', '.join(empty_tables)}")
        for table in self.tables():
            for column in self.nullable_columns(table):
                if self.count(f'{table} WHERE "{column}" IS NOT NULL') == 0:
                    print(f"{self.name}: {table}.{column} is null in every row.")


class SqliteDatabase(Database):
    name = "sqlite"

    def __init__(self, work):
        self.target = str(work / "pinned.db")

    def query(self, sql):
        with closing(connect(self.target)) as connection:
            return [row[0] for row in connection.execute(sql)]

    def tables(self):
        return self.query("SELECT name FROM sqlite_schema WHERE type = 'table'")

    def nullable_columns(self, table):
        return self.query(f"SELECT name FROM pragma_table_info('{table}') WHERE NOT \"notnull\"")

    def save(self, pinned):
        if Path(f"{self.target}-wal").exists():
            sys.exit("The server did not close its database.")
        save_gzipped(pinned / "sqlite.db.gz", Path(self.target).read_bytes())


class PostgresDatabase(Database):
    name = "postgres"

    def __init__(self, server_url):
        run("psql", "--no-psqlrc", "--command", "CREATE DATABASE pinned", server_url)
        self.target = server_url.rsplit("/", 1)[0] + "/pinned"

    def query(self, sql):
        return run("psql", "--no-psqlrc", "--no-align", "--tuples-only", "--command", sql, self.target).splitlines()

    def tables(self):
        return self.query("SELECT tablename FROM pg_tables WHERE schemaname = 'public'")

    def nullable_columns(self, table):
        return self.query(
            "SELECT column_name FROM information_schema.columns "
            f"WHERE table_schema = 'public' AND table_name = '{table}' AND is_nullable = 'YES'"
        )

    def save(self, pinned):
        dump = run("pg_dump", "--no-owner", "--no-privileges", self.target)
        # An older psql stops at these two commands.
        dump = re.sub(r"^\\(un)?restrict .*\n", "", dump, flags=re.MULTILINE)
        save_gzipped(pinned / "postgres.sql.gz", dump.encode())
