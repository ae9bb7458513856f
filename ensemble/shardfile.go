package ensemble

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/redist/redist/remedy"
)

const shardExtension = ".shard"

// File returns the path that the shard has in a folder of shards, where [ShardFiles] will find it.
func (s Shard) File(dir string) string {
	return filepath.Join(dir, fmt.Sprintf("%d-of-%d%s", s.Index, s.Count, shardExtension))
}

// ShardFiles replaces each folder among the paths by the shards in it. Other paths are left for [Merge] to judge.
func ShardFiles(paths []string) ([]string, error) {
	var files []string
	for _, path := range paths {
		if info, err := os.Stat(path); err != nil || !info.IsDir() {
			files = append(files, path)
			continue
		}
		entries, err := os.ReadDir(path)
		if err != nil {
			return nil, err
		}
		before := len(files)
		for _, entry := range entries {
			if filepath.Ext(entry.Name()) == shardExtension {
				files = append(files, filepath.Join(path, entry.Name()))
			}
		}
		if len(files) == before {
			return nil, remedy.Errorf("%s holds no %s files; give the %s folder of the shards",
				path, shardExtension, remedy.Out)
		}
	}
	return files, nil
}
