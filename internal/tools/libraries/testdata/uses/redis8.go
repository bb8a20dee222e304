package uses

import (
	"context"

	"github.com/go-redis/redis/v8"
)

func redis8SubscriptionLeak(ctx context.Context, client *redis.Client) error {
	subscription := client.Subscribe(ctx, "news") // want leak
	if _, err := subscription.Receive(ctx); err != nil {
		return err
	}
	return subscription.Close()
}
