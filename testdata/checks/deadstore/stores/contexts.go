package stores

import (
	"context"
	"io"
	"time"

	"checks/lib"
)

func traced(ctx context.Context, start func(context.Context) (context.Context, io.Closer)) {
	ctx, span := start(ctx)
	defer span.Close()
	lib.Use()
}

func deadlineLost(ctx context.Context) {
	ctx, cancel := context.WithTimeout(ctx, time.Second) // want `the value assigned to ctx is never read`
	defer cancel()
	lib.Use()
}
