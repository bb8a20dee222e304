package uses

import (
	"context"

	"go.opentelemetry.io/otel/trace"
)

func spanLeak(ctx context.Context, tracer trace.Tracer, work func(context.Context) error) error {
	ctx, span := tracer.Start(ctx, "work") // want leak
	if err := work(ctx); err != nil {
		span.RecordError(err)
		return err
	}
	span.End()
	return nil
}

func spanNeverEnded(ctx context.Context, tracer trace.Tracer, run func(func() error) error) error {
	ctx, span := tracer.Start(ctx, "work") // want leak
	span.AddEvent("started")
	return run(func() error { return ctx.Err() })
}

func spanDeferred(ctx context.Context, tracer trace.Tracer, work func(context.Context) error) error {
	ctx, span := tracer.Start(ctx, "work")
	defer span.End()
	return work(ctx)
}

func spanInReturnedContext(ctx context.Context, tracer trace.Tracer) context.Context {
	ctx, span := tracer.Start(ctx, "query")
	span.AddEvent("started")
	return context.WithValue(ctx, tracer, true)
}

func spanInStoredContext(hook *struct{ ctx context.Context }, tracer trace.Tracer) {
	ctx, span := tracer.Start(hook.ctx, "query")
	span.AddEvent("started")
	hook.ctx = ctx
}

func spanEndedThroughContext(ctx context.Context, tracer trace.Tracer) {
	ctx, span := tracer.Start(ctx, "work")
	span.AddEvent("started")
	trace.SpanFromContext(ctx).End()
}

func spanNotRecording(ctx context.Context, tracer trace.Tracer) {
	_, span := tracer.Start(ctx, "work")
	if !span.IsRecording() {
		return
	}
	span.End()
}

func startSpan(ctx context.Context, tracer trace.Tracer) (context.Context, trace.Span) {
	return tracer.Start(ctx, "work")
}

func spanOfHelperLeak(ctx context.Context, tracer trace.Tracer, skip bool) {
	_, span := startSpan(ctx, tracer) // want leak
	if skip {
		return
	}
	span.End()
}
