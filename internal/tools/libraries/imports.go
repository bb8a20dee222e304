//go:build libraries

package libraries

// These imports keep the libraries in go.mod, since go mod tidy does not look into testdata.
import (
	_ "github.com/gin-gonic/gin"
	_ "github.com/go-redis/redis/v8"
	_ "github.com/golang/glog"
	_ "github.com/gorilla/sessions"
	_ "github.com/gorilla/websocket"
	_ "github.com/jackc/pgx/v4/pgxpool"
	_ "github.com/jackc/pgx/v5/pgxpool"
	_ "github.com/jmoiron/sqlx"
	_ "github.com/klauspost/compress/zstd"
	_ "github.com/labstack/echo/v4"
	_ "github.com/labstack/echo/v5"
	_ "github.com/pkg/errors"
	_ "github.com/redis/go-redis/v9"
	_ "github.com/rs/zerolog/log"
	_ "github.com/sirupsen/logrus"
	_ "github.com/spf13/cobra"
	_ "go.mongodb.org/mongo-driver/mongo"
	_ "go.mongodb.org/mongo-driver/v2/mongo"
	_ "go.opentelemetry.io/otel/trace"
	_ "go.uber.org/zap"
	_ "golang.org/x/sync/errgroup"
	_ "google.golang.org/grpc/health/grpc_health_v1"
	_ "gorm.io/gorm"
	_ "k8s.io/client-go/kubernetes/typed/core/v1"
	_ "k8s.io/klog"
	_ "k8s.io/klog/v2"
)
