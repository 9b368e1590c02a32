"""From cells to tables: finding them under headers, in tableaux, or in given ranges."""
