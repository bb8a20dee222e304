package uses

import (
	"context"

	"go.mongodb.org/mongo-driver/mongo"
)

func mongo1CursorLeak(ctx context.Context, rows *mongo.Collection, into any) error {
	cursor, err := rows.Find(ctx, nil) // want leak
	if err != nil {
		return err
	}
	for cursor.Next(ctx) {
		if err := cursor.Decode(into); err != nil {
			return err
		}
	}
	return cursor.Err()
}

func mongo1All(ctx context.Context, rows *mongo.Collection, into any) error {
	cursor, err := rows.Aggregate(ctx, nil)
	if err != nil {
		return err
	}
	return cursor.All(ctx, into)
}

func mongo1SessionLeak(ctx context.Context, client *mongo.Client) error {
	session, err := client.StartSession() // want leak
	if err != nil {
		return err
	}
	if err := session.StartTransaction(); err != nil {
		return err
	}
	defer session.EndSession(ctx)
	return session.CommitTransaction(ctx)
}
