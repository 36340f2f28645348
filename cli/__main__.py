from morphc.cli import main

raise SystemExit(main())
