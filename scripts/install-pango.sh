#!/bin/sh
# Installs Pango, the one system library that a PDF needs, where it is missing. Takes the project's Python.
set -u
python=$1

has_pango() { "$python" -W ignore -c 'import weasyprint' >/dev/null 2>&1; }
has() { command -v "$1" >/dev/null 2>&1; }
as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi; }

has_pango && exit 0
echo "Installing Pango, which PDFs need."
if has apt-get; then
    as_root apt-get update -qq
    as_root apt-get install -y -qq libpango-1.0-0 libpangoft2-1.0-0
elif has dnf; then as_root dnf install -y pango
elif has zypper; then as_root zypper --non-interactive install libpango-1_0-0
elif has pacman; then as_root pacman -S --noconfirm --needed pango
elif has apk; then as_root apk add pango
elif has brew; then brew install pango
fi
has_pango && exit 0
"$python" -c 'from calcreport.writers.pdf.weasyprint.library import pango_remedy; print("Pango could not be installed.", pango_remedy())' >&2
exit 1
