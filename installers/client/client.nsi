; daftari-client-VERSION-x64.exe [/S] [/SERVER=host:port] [/CODE=enrolment code] [/USERS=group] [/D=folder]
; electron-updater runs it with --updated /S --force-run.
!define PRODUCT "Daftari"
!include "../product.nsh"

!define STATION "$APPDATA\Daftari\station"
!define STILL_OPEN "Daftari is open on this machine. Close its shift and its window, and try again."

!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

Var Options

Function .onInit
  !insertmacro Begin
  ${GetParameters} $Options
FunctionEnd

Section
  !insertmacro AwaitExit "Daftari.exe" "${STILL_OPEN}"
  !insertmacro InstallFiles
  CreateShortcut "$SMPROGRAMS\Daftari.lnk" "$INSTDIR\Daftari.exe"
  CreateShortcut "$DESKTOP\Daftari.lnk" "$INSTDIR\Daftari.exe"

  ; One till for the machine, which its users share. An update leaves their rights as they are.
  ${GetOptions} $Options "/USERS=" $2
  ${If} $2 == ""
  ${AndIfNot} ${FileExists} "${STATION}\station.sqlite"
    StrCpy $2 "*S-1-5-32-545"
  ${EndIf}
  ${If} $2 != ""
    CreateDirectory "${STATION}"
    !insertmacro Must icacls.exe `"${STATION}" /reset`
    !insertmacro Must icacls.exe `"${STATION}" /inheritance:r /grant:r "${ADMINISTRATORS}:(OI)(CI)F" "${SYSTEM}:(OI)(CI)F" "$2:(OI)(CI)M"`
  ${EndIf}

  ; The client enrols itself with these when it first starts.
  ${GetOptions} $Options "/SERVER=" $2
  ${GetOptions} $Options "/CODE=" $3
  ${If} $2 != ""
    FileOpen $0 "${STATION}\enrolment.txt" w
    FileWrite $0 "server=$2$\r$\ncode=$3$\r$\n"
    FileClose $0
  ${EndIf}

  ClearErrors
  ${GetOptions} $Options "--force-run" $0
  ${IfNot} ${Errors}
    ; Through Explorer it runs as the user at the screen, without the installer's rights.
    Exec '"$WINDIR\explorer.exe" "$INSTDIR\Daftari.exe"'
  ${EndIf}
SectionEnd

; The till's folder stays: its journal may hold receipts that the server lacks.
Section Uninstall
  !insertmacro ForTheMachine
  !insertmacro AwaitExit "Daftari.exe" "${STILL_OPEN}"
  Delete "$SMPROGRAMS\Daftari.lnk"
  Delete "$DESKTOP\Daftari.lnk"
  !insertmacro RemoveFiles
SectionEnd
