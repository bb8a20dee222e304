package uses

import (
	"context"

	"github.com/redis/go-redis/v9"
)

func redisSubscriptionLeak(ctx context.Context, client *redis.Client) error {
	subscription := client.Subscribe(ctx, "news") // want leak
	if _, err := subscription.Receive(ctx); err != nil {
		return err
	}
	return subscription.Close()
}

func redisMessages(ctx context.Context, client redis.UniversalClient) <-chan *redis.Message {
	return client.Subscribe(ctx, "news").Channel()
}

func redisClientLeak(ctx context.Context, key string) (string, error) {
	client := redis.NewClient(&redis.Options{}) // want leak
	return client.Get(ctx, key).Result()
}

func redisClient(ctx context.Context, key string) (string, error) {
	client := redis.NewClient(&redis.Options{})
	defer client.Close()
	return client.Get(ctx, key).Result()
}
