package main

import (
	"database/sql"
	_ "embed"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	_ "modernc.org/sqlite"

	"github.com/redist/redist/geo/internal/proj"
)

//go:embed datums.sql
var datumQuery string

// datums writes a line for each name that belongs to one datum alone.
func datums(w io.Writer) error {
	db, err := openDatabase()
	if err != nil {
		return err
	}
	defer db.Close()
	rows, err := db.Query(datumQuery)
	if err != nil {
		return err
	}
	defer rows.Close()
	numbersOf := make(map[string]string)
	for rows.Next() {
		var name, numbers string
		if err := rows.Scan(&name, &numbers); err != nil {
			return err
		}
		key := proj.DatumKey(name)
		if earlier, taken := numbersOf[key]; taken && earlier != numbers {
			numbers = ""
		}
		numbersOf[key] = numbers
	}
	for _, key := range slices.Sorted(maps.Keys(numbersOf)) {
		if key != "" && numbersOf[key] != "" {
			fmt.Fprintf(w, "%s\t%s\n", key, numbersOf[key])
		}
	}
	return rows.Err()
}

func openDatabase() (*sql.DB, error) {
	folders, err := projinfo("--searchpaths")
	if err != nil {
		return nil, err
	}
	for folder := range strings.SplitSeq(folders, "\n") {
		path := filepath.Join(folder, "proj.db")
		if _, err := os.Stat(path); err == nil {
			return sql.Open("sqlite", "file:"+path+"?mode=ro")
		}
	}
	return nil, errors.New("proj.db is in none of PROJ's folders")
}
