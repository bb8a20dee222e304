package paths

import "database/sql"

type preparer interface {
	Prepare(string) (*sql.Stmt, error)
}

type namedStmt struct{ *sql.Stmt }

func prepareNamed(p preparer, query string) (*namedStmt, error) {
	stmt, err := p.Prepare(query)
	if err != nil {
		return nil, err
	}
	return &namedStmt{stmt}, nil
}

type wrappedTx struct{ *sql.Tx }

func (tx wrappedTx) prepareNamed(query string) (*namedStmt, error) { return prepareNamed(tx, query) }

func statementsOfATransaction(tx wrappedTx, db *sql.DB) {
	if stmt, err := tx.prepareNamed("a"); err == nil {
		stmt.Exec()
	}
	if stmt, err := prepareNamed(tx, "b"); err == nil {
		stmt.Exec()
	}
	if stmt, err := prepareNamed(db, "c"); err == nil { // want `stmt from prepareNamed may not be closed`
		stmt.Exec()
	}
}
