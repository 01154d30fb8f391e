from lexreport.cli import main

raise SystemExit(main())
