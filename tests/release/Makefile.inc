EXTRA_DIST += %D%/run %D%/installed

installcheck-local:
	DESTDIR="$(DESTDIR)" $(srcdir)/%D%/installed "$(bindir)" "$(datadir)" "$(mandir)" "$(docdir)"
