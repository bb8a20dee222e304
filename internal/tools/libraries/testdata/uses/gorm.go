package uses

import (
	"context"

	"gorm.io/gorm"
)

func gormTxLeak(db *gorm.DB, row any) error {
	tx := db.Begin() // want leak
	if err := tx.Create(row).Error; err != nil {
		return err
	}
	return tx.Commit().Error
}

func gormTx(ctx context.Context, db *gorm.DB, row any) error {
	tx := db.WithContext(ctx).Begin()
	defer func() {
		if recover() != nil {
			tx.Rollback()
		}
	}()
	if err := tx.Error; err != nil {
		return err
	}
	if err := tx.Create(row).Error; err != nil {
		tx.Rollback()
		return err
	}
	return tx.Commit().Error
}

func gormTxFailsToBegin(ctx context.Context, db *gorm.DB, row any) error {
	tx := db.Begin().WithContext(ctx)
	if tx.Error != nil {
		return tx.Error
	}
	if result := tx.Where("id = 1").Updates(row); result.Error != nil {
		tx.Rollback()
		return result.Error
	}
	return tx.Commit().Error
}

func gormRowsLeak(db *gorm.DB) (bool, error) {
	rows, err := db.Table("t").Rows() // want leak
	if err != nil {
		return false, err
	}
	return rows.Next(), nil
}

func gormOpen(dialector gorm.Dialector, row any) error {
	db, err := gorm.Open(dialector)
	if err != nil {
		return err
	}
	return db.Create(row).Error
}
