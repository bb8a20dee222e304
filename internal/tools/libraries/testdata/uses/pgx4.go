package uses

import (
	"context"

	"github.com/jackc/pgx/v4/pgxpool"
)

func pgx4TxLeak(ctx context.Context, pool *pgxpool.Pool) error {
	tx, err := pool.Begin(ctx) // want leak
	if err != nil {
		return err
	}
	if _, err := tx.Exec(ctx, "delete from t"); err != nil {
		return err
	}
	return tx.Commit(ctx)
}
