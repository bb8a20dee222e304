package uses

import (
	"context"

	"github.com/jmoiron/sqlx"
)

func sqlxTxLeak(db *sqlx.DB) error {
	tx, err := db.Beginx() // want leak
	if err != nil {
		return err
	}
	if _, err := tx.NamedExec("delete from t", nil); err != nil {
		return err
	}
	return tx.Commit()
}

func sqlxMustBeginLeak(db *sqlx.DB, n *int) error {
	tx := db.MustBegin() // want leak
	if err := tx.Get(n, "select 1"); err != nil {
		return err
	}
	return tx.Commit()
}

func sqlxTx(ctx context.Context, db *sqlx.DB) error {
	tx, err := db.BeginTxx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	stmt, err := tx.Preparex("delete from t")
	if err != nil {
		return err
	}
	stmt.MustExec()
	return tx.Commit()
}

func sqlxRowsLeak(db *sqlx.DB, into any) error {
	rows, err := db.Queryx("select 1") // want leak
	if err != nil {
		return err
	}
	for rows.Next() {
		if err := rows.StructScan(into); err != nil {
			return err
		}
	}
	return rows.Err()
}

func sqlxRowsDrained(db *sqlx.DB) (n int, _ error) {
	rows, err := db.Queryx("select 1")
	if err != nil {
		return 0, err
	}
	for rows.Next() {
		n++
	}
	return n, rows.Err()
}
