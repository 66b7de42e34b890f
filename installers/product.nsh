; What both Windows installers share. The including script defines PRODUCT first.
SetCompressor ${COMPRESSOR}
Unicode true
ManifestDPIAware true
RequestExecutionLevel admin

!include FileFunc.nsh
!include LogicLib.nsh
!include MUI2.nsh
!include x64.nsh

!define PRODUCT_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\${PRODUCT}"
!define ADMINISTRATORS "*S-1-5-32-544"
!define SYSTEM "*S-1-5-18"
!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"

Name "${PRODUCT}"
BrandingText "${PRODUCT} ${VERSION}"
OutFile "${OUT_FILE}"
VIProductVersion "${VERSION}.0"
VIAddVersionKey ProductName "${PRODUCT}"
VIAddVersionKey FileDescription "${PRODUCT} installer"
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey LegalCopyright ""

; Ends with a message, or silently with that exit code.
!macro Fail CODE MESSAGE
  MessageBox MB_ICONSTOP "${MESSAGE}" /SD IDOK
  SetErrorLevel ${CODE}
  Abort
!macroend

; Runs one of Windows's own tools, and leaves its exit code in $0.
!macro Try TOOL ARGUMENTS
  nsExec::ExecToLog `"$SYSDIR\${TOOL}" ${ARGUMENTS}`
  Pop $0
!macroend

!macro Must TOOL ARGUMENTS
  !insertmacro Try "${TOOL}" `${ARGUMENTS}`
  ${If} $0 != 0
    !insertmacro Fail 4 "${TOOL} failed with $0. The installer's details say why."
  ${EndIf}
!macroend

; With this, $APPDATA is ProgramData and shortcuts are everyone's.
!macro ForTheMachine
  SetRegView 64
  SetShellVarContext all
!macroend

; /D= wins, then the place of an earlier release, then Program Files.
!macro Begin
  ${IfNot} ${RunningX64}
    !insertmacro Fail 5 "${PRODUCT} needs 64-bit Windows."
  ${EndIf}
  !insertmacro ForTheMachine
  ${If} $INSTDIR == ""
    ReadRegStr $INSTDIR HKLM "${PRODUCT_KEY}" InstallLocation
  ${EndIf}
  ${If} $INSTDIR == ""
    StrCpy $INSTDIR "$PROGRAMFILES64\${PRODUCT}"
  ${EndIf}
!macroend

; A running program cannot be opened for writing. It is never ended from here: it gets a minute.
!macro AwaitExit PROGRAM MESSAGE
  StrCpy $1 0
  ${DoWhile} ${FileExists} "$INSTDIR\${PROGRAM}"
    ClearErrors
    FileOpen $0 "$INSTDIR\${PROGRAM}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${ExitDo}
    ${EndIf}
    IntOp $1 $1 + 1
    ${If} $1 > 60
      !insertmacro Fail 3 "${MESSAGE}"
    ${EndIf}
    Sleep 1000
  ${Loop}
!macroend

!macro InstallFiles
  !include "${REMOVALS}"
  SetOutPath "$INSTDIR"
  File /r "${PAYLOAD}/*"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  WriteRegStr HKLM "${PRODUCT_KEY}" DisplayName "${PRODUCT}"
  WriteRegStr HKLM "${PRODUCT_KEY}" DisplayVersion "${VERSION}"
  WriteRegStr HKLM "${PRODUCT_KEY}" DisplayIcon "$INSTDIR\uninstall.exe"
  WriteRegStr HKLM "${PRODUCT_KEY}" InstallLocation "$INSTDIR"
  WriteRegStr HKLM "${PRODUCT_KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKLM "${PRODUCT_KEY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKLM "${PRODUCT_KEY}" NoModify 1
  WriteRegDWORD HKLM "${PRODUCT_KEY}" NoRepair 1
!macroend

!macro RemoveFiles
  !include "${REMOVALS}"
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  DeleteRegKey HKLM "${PRODUCT_KEY}"
!macroend
