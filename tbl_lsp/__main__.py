import sys

from tbl_lsp.cli.main import main

sys.exit(main())
