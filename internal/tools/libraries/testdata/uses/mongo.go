package uses

import (
	"context"

	"go.mongodb.org/mongo-driver/v2/mongo"
)

func mongoCursorLeak(ctx context.Context, rows *mongo.Collection, into any) error {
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

func mongoAll(ctx context.Context, rows *mongo.Collection, into any) error {
	cursor, err := rows.Aggregate(ctx, nil)
	if err != nil {
		return err
	}
	return cursor.All(ctx, into)
}

func mongoSessionLeak(ctx context.Context, client *mongo.Client) error {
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

func mongoClientLeak(ctx context.Context) error {
	client, err := mongo.Connect() // want leak
	if err != nil {
		return err
	}
	return client.Database("shop").Drop(ctx)
}

func mongoDatabase() (*mongo.Database, error) {
	client, err := mongo.Connect()
	if err != nil {
		return nil, err
	}
	return client.Database("shop"), nil
}
