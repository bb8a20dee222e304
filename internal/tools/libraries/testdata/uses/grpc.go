package uses

import (
	"context"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	health "google.golang.org/grpc/health/grpc_health_v1"
	"google.golang.org/grpc/status"
)

func grpcConnLeak(ctx context.Context, target string) error {
	conn, err := grpc.NewClient(target) // want leak
	if err != nil {
		return err
	}
	_, err = health.NewHealthClient(conn).Check(ctx, nil)
	return err
}

func grpcConn(ctx context.Context, target string) error {
	conn, err := grpc.NewClient(target)
	if err != nil {
		return err
	}
	defer conn.Close()
	_, err = health.NewHealthClient(conn).Check(ctx, nil)
	return err
}

func grpcClient(target string) (health.HealthClient, error) {
	conn, err := grpc.NewClient(target)
	if err != nil {
		return nil, err
	}
	return health.NewHealthClient(conn), nil
}

type grpcService struct{ health health.HealthClient }

func grpcKept(s *grpcService, target string) error {
	conn, err := grpc.NewClient(target)
	if err != nil {
		return err
	}
	s.health = health.NewHealthClient(conn)
	return nil
}

func grpcStatusDropped(name string) error {
	if name == "" {
		status.Error(codes.InvalidArgument, "no name") // want deadstore
	}
	return nil
}

func grpcStatus(err error) string {
	s, ok := status.FromError(err)
	if !ok {
		println("no status")
	}
	return s.Proto().Message
}
