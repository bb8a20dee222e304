package uses

import (
	"context"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
)

func pgxTxLeak(ctx context.Context, pool *pgxpool.Pool) error {
	tx, err := pool.Begin(ctx) // want leak
	if err != nil {
		return err
	}
	if _, err := tx.Exec(ctx, "delete from t"); err != nil {
		return err
	}
	return tx.Commit(ctx)
}

func pgxTx(ctx context.Context, conn *pgx.Conn) error {
	tx, err := conn.BeginTx(ctx, pgx.TxOptions{})
	if err != nil {
		return err
	}
	defer tx.Rollback(ctx)
	if _, err := tx.Exec(ctx, "delete from t"); err != nil {
		return err
	}
	return tx.Commit(ctx)
}

func pgxSave(ctx context.Context, tx pgx.Tx) error {
	_, err := tx.Exec(ctx, "insert into t values (1)")
	return err
}

func pgxTxLentToHelper(ctx context.Context, pool *pgxpool.Pool) error {
	tx, err := pool.Begin(ctx) // want leak
	if err != nil {
		return err
	}
	if err := pgxSave(ctx, tx); err != nil {
		return err
	}
	return tx.Commit(ctx)
}

func pgxConnLeak(ctx context.Context, pool *pgxpool.Pool) error {
	conn, err := pool.Acquire(ctx) // want leak
	if err != nil {
		return err
	}
	return conn.Ping(ctx)
}

func pgxConnectLeak(ctx context.Context) error {
	conn, err := pgx.Connect(ctx, "") // want leak
	if err != nil {
		return err
	}
	if err := conn.Ping(ctx); err != nil {
		return err
	}
	return conn.Close(ctx)
}

func pgxRowsLeak(ctx context.Context, tx pgx.Tx, each func(int) error) error {
	rows, err := tx.Query(ctx, "select 1") // want leak
	if err != nil {
		return err
	}
	for rows.Next() {
		if err := each(1); err != nil {
			return err
		}
	}
	return rows.Err()
}

func pgxRowsCloseThemselves(ctx context.Context, pool *pgxpool.Pool, n *int) error {
	rows, err := pool.Query(ctx, "select 1")
	if err != nil {
		return err
	}
	for rows.Next() {
		if err := rows.Scan(n); err != nil {
			return err
		}
	}
	return rows.Err()
}

func pgxRowsBesideError(ctx context.Context, tx pgx.Tx) error {
	rows, err := tx.Query(ctx, "select 1")
	defer rows.Close()
	return err
}

func pgxCollect(ctx context.Context, pool *pgxpool.Pool) ([]int, error) {
	rows, _ := pool.Query(ctx, "select 1")
	return pgx.CollectRows(rows, pgx.RowTo[int])
}

func pgxBatchLeak(ctx context.Context, conn *pgx.Conn, batch *pgx.Batch) error {
	results := conn.SendBatch(ctx, batch) // want leak
	if _, err := results.Exec(); err != nil {
		return err
	}
	return results.Close()
}

func pgxBatch(ctx context.Context, conn *pgx.Conn, batch *pgx.Batch) error {
	return conn.SendBatch(ctx, batch).Close()
}
