AC_INIT([nodegraph], [0.1.0])
AC_CONFIG_SRCDIR([main.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([foreign subdir-objects tar-ustar -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AM_PROG_AR
AC_PROG_RANLIB
AC_OPENMP
AS_IF([test -z "$OPENMP_CFLAGS"],
      [AC_MSG_ERROR([the compiler has no OpenMP; use GCC, or install libomp for Clang])])

PKG_CHECK_MODULES([DEPENDENCIES],
  [libxml-2.0 cairo libcjson geos >= 3.10 libxxhash >= 0.8 libdeflate libpng libzstd])
# The libraries' headers are not ours to warn about.
DEPENDENCIES_CFLAGS=$(echo " $DEPENDENCIES_CFLAGS" | sed 's/ -I/ -isystem /g')

# Embree comes without a pkg-config file.
AC_CHECK_HEADERS([embree4/rtcore.h embree3/rtcore.h], [embree=${ac_header%/*}; break])
AS_IF([test -z "$embree"],
      [AC_MSG_ERROR([Embree 3 or 4 is missing; install libembree-dev, or set CPPFLAGS and LDFLAGS])])
AC_CHECK_LIB([$embree], [rtcNewDevice], [DEPENDENCIES_LIBS="$DEPENDENCIES_LIBS -l$embree"],
             [AC_MSG_ERROR([lib$embree is missing; install libembree-dev, or set LDFLAGS])])

PKG_CHECK_MODULES([CHECK], [check >= 0.15], [have_check=yes], [have_check=no])
AM_CONDITIONAL([HAVE_CHECK], [test "$have_check" = yes])

AC_CONFIG_FILES([Makefile tests/support/paths.h])
AC_OUTPUT
