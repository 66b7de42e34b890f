; A Windows program that does nothing, with the icon and version that the packager edits in Electron's.
Unicode true
SilentInstall silent
Name "Stand-in"
OutFile "${OUT_FILE}"
VIProductVersion "1.0.0.0"
VIAddVersionKey FileDescription "Stand-in"
VIAddVersionKey FileVersion "1.0.0"
VIAddVersionKey LegalCopyright ""

Section
SectionEnd
